"""Where everything lies on the printed answer sheet, for the printers and the scanner alike."""
