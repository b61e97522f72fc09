-- Whether a name is one word to a GAF reader, and starts no marker.
CREATE MACRO _is_gaf_name(name) AS regexp_full_match(name, '[^\x00- <]+')
