-- A tag of type B with integer elements.
CREATE MACRO _tag_integers(tags, tag) AS
list_transform(string_split(_tag_text(tags, tag), ',')[2:], lambda element: _whole_number(element))
