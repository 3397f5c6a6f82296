// Compares one file: gathers both sides' answers, pairs and judges them, and runs the divergences again to
// see whether they hold.
#pragma once

#include "run/answers.h"
#include "run/normalizer.h"
#include "run/runner.h"

namespace tclconform {

FileResult compareFile(const Engines& engines, const Job& job, const Normalizer& normalizer, int reruns);

}  // namespace tclconform
