"""PDF files: their text, OCR, and pictures of their pages. Start at `text_layer`, then read `recovery`."""
