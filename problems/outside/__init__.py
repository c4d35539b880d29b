"""Problems that are judged by a user's own function or command."""
