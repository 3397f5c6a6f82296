#include "command_fuzzer.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static auto& fuzzer = *new feather::core::CommandFuzzer(R"tcl(
        catch {format $a $b $c $b $c}
        catch {format $a 42 -1.5 123456789012345678901234567890 -7}
        if {[string is entier -strict $b]} {
            require "an integer survives %llx" [expr {[scan [format %llx $b] %llx] == $b}]
        }
        if {[string length $b] < 40} {
            require "a field is as wide as it is asked to be" [expr {[string length [format %40s $b]] == 40}]
        }
    )tcl");
    return fuzzer.run({data, size});
}
