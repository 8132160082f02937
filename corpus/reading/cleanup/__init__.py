"""What is done to extracted text of any format: characters, margins, language, sections, title and year.

Start at `corpus.reading.pipeline`, which calls these in order.
"""
