"""The text of one PDF page as a person sees it, which differs from what the file stores. Start at `page_text`."""
