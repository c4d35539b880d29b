"""Problems that are judged by the traffic simulator Eclipse SUMO."""
