"""Chapter 20: boundary problems and partial differential equations."""
