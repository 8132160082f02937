"""The commands that train and evaluate the classifier. Start at `commands`."""
