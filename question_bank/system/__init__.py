"""What the operating system asks of us: safe file names, and worker processes."""
