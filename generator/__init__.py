"""From a blueprint to an exam folder: drawing, storing, typesetting and exporting."""
