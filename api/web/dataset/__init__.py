"""The pages on the dataset, its accidents and factors, and the classifier. Start at `pages`."""
