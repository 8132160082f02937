"""What is special to MATA-D, the published dataset of major accidents. Start at `workbooks`."""
