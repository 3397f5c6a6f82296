#include "command_fuzzer.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static auto& fuzzer = *new feather::core::CommandFuzzer(R"tcl(
        catch {
            set groups [regexp -inline -indices -- $a $b]
            require "asking for groups does not change whether there is a match" \
                [expr {[regexp -- $a $b] == ([llength $groups] > 0)}]
            foreach group $groups {
                lassign $group first last
                require "a group lies in the text" [expr {$first >= -1 && $first <= $last + 1 && $last < [string length $b]}]
            }
            require "replacing each match by itself changes nothing" [string equal [regsub -all -- $a $b &] $b]
            regsub -nocase -line -expanded -- $a $b $c
        }
    )tcl");
    return fuzzer.run({data, size});
}
