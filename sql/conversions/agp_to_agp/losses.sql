-- What an upgrade to AGP 2.1 leaves out.
SELECT count(*) AS "ninth columns of gaps that are not evidence" FROM _upgraded WHERE dropped_text
