// The options that say how a project runs its files.
#pragma once

#include "cli/command.h"
#include "report/suite_setup.h"

namespace tclconform {

struct SetupOptions {
    SuiteSetup given;

    void declare(Usage& usage) {
        usage.option("--workdir", "DIR", given.workdir,
                     "Where engines start (default: here); \"own\" is each file's own folder");
        usage.option("--preload", "FILE", given.preload,
                     "A script to source before each file; may be repeated");
        usage.option("--tcltest", "OPTIONS", given.tcltestOptions,
                     "Options for tcltest, such as '-load {...}'");
        usage.option("--runner", "FILE", given.runner,
                     "Take the set-up from this script (default: the nearest all.tcl), or from \"none\"");
        usage.flag("--in-place", given.inPlace, "Let the engines write to the project's own folders");
        usage.flag("--stand-in", given.standIn, "Use the stand-in even on engines that have tcltest");
    }

    // What is given takes the place of what is configured.
    SuiteSetup over(SuiteSetup configured) const {
        if (!given.workdir.empty()) configured.workdir = given.workdir;
        if (!given.preload.empty()) configured.preload = given.preload;
        if (!given.tcltestOptions.empty()) configured.tcltestOptions = given.tcltestOptions;
        if (!given.runner.empty()) configured.runner = given.runner;
        configured.inPlace = configured.inPlace || given.inPlace;
        configured.standIn = configured.standIn || given.standIn;
        return configured;
    }
};

}  // namespace tclconform
