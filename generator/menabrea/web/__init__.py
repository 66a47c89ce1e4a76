"""The local web page: a thin front over the public jobs, like the command line."""
