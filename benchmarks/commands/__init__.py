"""One file for each public function, such as `run_suite`, `report` and `solve`."""
