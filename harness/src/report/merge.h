#pragma once

#include <filesystem>
#include <vector>

#include "report/report.h"

namespace tclconform {

// Joins the reports of all shards of one run into the report that an unsharded run would have written.
// Throws Error, and writes nothing, if a shard is missing, is there twice, or belongs to another run.
ReportHeader mergeShards(const std::vector<std::filesystem::path>& shards,
                         const std::filesystem::path& destination);

}  // namespace tclconform
