# The clock that ffht_p31_n16_plain is pipelined for. Rename the port to match your design.
create_clock -name clk -period 17.241 [get_ports clk]
