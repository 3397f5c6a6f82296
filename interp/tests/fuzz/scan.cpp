#include "command_fuzzer.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static auto& fuzzer = *new feather::core::CommandFuzzer(R"tcl(
        catch {scan $b $a x y}
        catch {
            set fields [scan $b $a]
            if {[llength $fields] > 0} {
                set count [scan $b $a {*}[lseq [llength $fields]]]
                require "no more fields are set than there are" [expr {$count <= [llength $fields]}]
            }
        }
    )tcl");
    return fuzzer.run({data, size});
}
