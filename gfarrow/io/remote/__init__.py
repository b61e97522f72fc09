"""Files on a web server or in S3."""
