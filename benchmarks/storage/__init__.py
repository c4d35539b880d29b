"""What is kept on disk: journals, results folders, and the tables read from them."""
