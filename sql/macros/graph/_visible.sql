-- A name for a message, in quotation marks if it starts or ends in a space.
CREATE MACRO _visible(name) AS if(name = trim(name), _quoted(name), '''' || _quoted(name) || '''')
