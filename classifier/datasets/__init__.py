"""The labelled texts that the classifier learns from and is measured on.

`examples.py` reads the model-written texts that ship. `research_data.py` reads other people's, which do not.
`sentence_labels.csv` holds model-made labels for some of their sentences, by position and without the text.
`written_sentences.csv` holds more model-written sentences, which only a rebuild of the SVMs reads.
"""
