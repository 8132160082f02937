"""What is done to extracted text of any format: characters, ligatures, margins, check boxes and language.

Start at `corpus.reading.pipeline`, which calls these in order.
"""
