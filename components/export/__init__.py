"""What users take away: workbooks, CSV and scenario files."""
