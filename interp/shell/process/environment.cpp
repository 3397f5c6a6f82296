// What a script can learn of its surroundings: env, tcl_platform, and the shell's part of `info`.
#include <pwd.h>
#include <sys/utsname.h>

#include "commands/interp/children.h"
#include "scope/access.h"
#include "scope/variable_trace.h"
#include "shell/commands.h"
#include "shell/os/file_status.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

// Sets an element without running its traces.
void storeElement(Variable& array, std::string_view name, std::string_view text) {
    VariableTable& elements = array.array().elements;
    NamedVariable* element = elements.find(name);
    if (element == nullptr) {
        array.array().abandonSearches();
        element = &elements.add(name);
    }
    if (element->value.isNone() || !element->value.is(text)) element->value = text;
}

void copyEnvironment(Variable& array) {
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view text = *entry;
        const size_t equals = text.find('=');
        if (equals != std::string_view::npos)
            storeElement(array, text.substr(0, equals), text.substr(equals + 1));
    }
}

// Another interpreter may have changed the environment since this one last looked.
void refreshElement(Variable& array, const Value& name) {
    if (const char* text = std::getenv(nativePath(name))) {
        storeElement(array, name.str(), text);
    } else if (NamedVariable* element = array.array().elements.find(name.str())) {
        element->value = Value::none();
    }
}

void mirrorEnvironment(Variable& array, const Value& name, uint32_t operation) {
    if (!array.has(Variable::kArray)) return;  // unsetting the whole array leaves the environment alone
    if (operation == Variable::kTracesRead) {
        refreshElement(array, name);
    } else if (operation == Variable::kTracesArray) {
        for (NamedVariable& element : array.array().elements) refreshElement(array, element.name);
        copyEnvironment(array);
    } else if (const NamedVariable* element = array.array().elements.find(name.str());
               operation == Variable::kTracesWrite && element != nullptr && element->value.exists()) {
        setenv(nativePath(name), element->value.str().data(), 1);
    } else {
        unsetenv(nativePath(name));
    }
}

Variable& ensureGlobalArray(Interp& interp, const Value& name) {
    Variable& array = *findNamespaceRecord(interp, name, interp.globalNamespace(), true);
    if (!array.has(Variable::kArray)) array.becomeArray();
    return array;
}

void defineEnvironmentArray(Interp& interp) {
    Variable& array = ensureGlobalArray(interp, "env");
    copyEnvironment(array);
    auto trace = makeRef<VariableTrace>();
    trace->operations = Variable::kTraces;
    trace->callback = [&array](const Value& /*name*/, const Value& element, uint32_t operation) -> Status {
        if (element.exists() || operation == Variable::kTracesArray)
            mirrorEnvironment(array, element, operation);
        if (operation == Variable::kTracesRead && element.exists() && array.has(Variable::kArray) &&
            std::getenv(nativePath(element)) == nullptr) {
            return error("no such variable");
        }
        return {};
    };
    addTrace(array, std::move(trace));
}

// Asking the user database would double the time to start, so that waits until the name is read.
void defineUserElement(Variable& platform) {
    storeElement(platform, "user", {});
    Variable& user = *platform.array().elements.find(std::string_view("user"));
    auto trace = makeRef<VariableTrace>();
    trace->operations = Variable::kTracesRead;
    trace->callback = [&user](const Value& /*name*/, const Value& /*element*/,
                              uint32_t /*operation*/) -> Status {
        const passwd* account = user.value.exists() && user.value.isEmpty() ? getpwuid(getuid()) : nullptr;
        if (account != nullptr) user.value = account->pw_name;
        return {};
    };
    addTrace(user, std::move(trace));
}

void definePlatformArray(Interp& interp) {
    utsname system{};
    uname(&system);
    Variable& platform = ensureGlobalArray(interp, "tcl_platform");
    storeElement(platform, "os", system.sysname);
    storeElement(platform, "osVersion", system.release);
    storeElement(platform, "machine", system.machine);
    defineUserElement(platform);
}

Outcome executableNameCommand(Interp& /*interp*/, Args /*args*/) {
    return programPath();
}

Outcome hostNameCommand(Interp& /*interp*/, Args /*args*/) {
    static const utsname kSystem = [] {
        utsname system{};
        uname(&system);
        return system;
    }();
    return kSystem.nodename;
}

Outcome libraryCommand(Interp& interp, Args /*args*/) {
    Outcome folder = readVariable(interp, Value("::tcl_library"));
    if (folder.ok()) return folder;
    return error("no library has been specified for Tcl", {"TCL", "LOOKUP", "VARIABLE", "tcl_library"});
}

Outcome loadedCommand(Interp& interp, Args args) {
    if (args.size() > 1) TRY(findInterp(interp, args[1]));
    return {};  // feather loads no binary extensions
}

constexpr Builtin kSystemInfoSubcommands[] = {
    {"hostname", 0, 0, "", hostNameCommand},
    {"library", 0, 0, "", libraryCommand},
    {"loaded", 0, 2, "?interp? ?prefix?", loadedCommand},
    {"nameofexecutable", 0, 0, "", executableNameCommand},
    {"sharedlibextension", 0, 0, "", [](Interp& /*interp*/, Args /*args*/) { return Outcome(".so"); }},
};

}  // namespace

void defineEnvironment(Interp& interp) {
    defineEnvironmentArray(interp);
    definePlatformArray(interp);
}

void defineSystemInfoCommands(Interp& interp) {
    defineEnsemble(interp, "info", kSystemInfoSubcommands);
}

}  // namespace feather::shell
