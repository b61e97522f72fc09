-- A tag of type B with float elements.
CREATE MACRO _tag_floats(tags, tag) AS
list_transform(string_split(_tag_text(tags, tag), ',')[2:], lambda element: _real_number(element))
