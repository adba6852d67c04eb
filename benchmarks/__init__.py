"""Speed and memory, measured by running the commands as a user would. Needs Linux or macOS."""
