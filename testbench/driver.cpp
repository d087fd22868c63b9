// The clock of driver.v under Verilator. The one argument seeds the power-up values.

#include <cstdlib>

#include "Vdriver.h"
#include "verilated.h"

int main(int argc, char** argv) {
    VerilatedContext context;
    context.randReset(2);
    context.randSeed(argc > 1 ? std::atoi(argv[1]) : 1);
    context.traceEverOn(true);
    Vdriver driver{&context};
    for (driver.clk = 1; !context.gotFinish(); driver.clk ^= 1) {
        driver.eval();
        context.timeInc(5000);  // picoseconds
    }
    driver.final();
}
