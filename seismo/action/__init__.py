"""The seismic action: from the site and the records to the design situations."""
