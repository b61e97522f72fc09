-- A range as the file has it.
CREATE MACRO _range_text(start, stop, backward) AS
format('({},{})', if(backward, stop, start), if(backward, start, stop))
