#include "command_fuzzer.h"
#include "shell/commands.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static auto& fuzzer = *new feather::core::CommandFuzzer(R"tcl(
        catch {clock scan $a -base 0 -gmt 1}
        catch {clock scan $b -format $a -base 0 -gmt 1}
        catch {clock add 0 $b $c -gmt 1}
        set seconds [expr {[string is wideinteger -strict $c] ? $c : 1700000000}]
        catch {clock scan [clock format $seconds -format $a -gmt 1] -format $a -base 0 -gmt 1}
        if {abs($seconds) < 10000000000} {
            set text [clock format $seconds -format {%Y-%m-%d %T} -gmt 1]
            require "a time survives its text" [expr {[clock scan $text -format {%Y-%m-%d %T} -gmt 1] == $seconds}]
        }
    )tcl",
                                                            feather::shell::addShellCommands);
    return fuzzer.run({data, size});
}
