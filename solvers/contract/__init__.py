"""What a solver must do, what it is given, and the checks of both."""
