// The JSON form of a report's parts. Recordings and baselines store some of the same parts.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>

#include "report/report.h"

namespace tclconform {

void appendJson(std::string& out, const Observation& observation);
void appendJson(std::string& out, const std::vector<FileProblem>& problems);
void appendJson(std::string& out, const CaseSource& source);
void appendJson(std::string& out, const EngineInfo& engine);
void appendJson(std::string& out, const Case& item);

// The report up to the opening bracket of its cases.
std::string reportOpening(const ReportHeader& header);

// These throw an Error that names the member at fault.
Observation observationFromJson(const nlohmann::json& object);
std::vector<FileProblem> problemsFromJson(const nlohmann::json& holder);  // its member "problems"
CaseSource sourceFromJson(const nlohmann::json& object);
EngineInfo engineFromJson(const nlohmann::json& object);
Case caseFromJson(const nlohmann::json& object);
ReportHeader headerFromJson(const nlohmann::json& document);

}  // namespace tclconform
