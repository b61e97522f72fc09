-- A row of alignment_steps for a message, as it is written but without its mark.
CREATE MACRO _step_name(step) AS _quoted(coalesce(
    step['segment_name'],
    step['stable_name'] || coalesce(':' || step['stable_start'] || '-' || step['stable_end'], ''),
    step['segment_id']::VARCHAR
))
