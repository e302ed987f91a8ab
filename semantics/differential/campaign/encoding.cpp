#include "semantics/differential/campaign/encoding.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "semantics/process/failure.hpp"

namespace denote::campaign {

namespace {

using differential::Failure;
using Json = nlohmann::ordered_json;

constexpr std::string_view format_name = "denote-campaign";
constexpr std::uint64_t format_version = 1;

std::string line_of(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

std::uint64_t count_in(const Json& json) {
  if (!json.is_number_unsigned()) throw std::invalid_argument("a count is not a whole number");
  return json.get<std::uint64_t>();
}

std::vector<std::string> names_in(const Json& json) { return json.get<std::vector<std::string>>(); }

template <class Enum>
Enum named(const Json& json, Enum last) {
  for (int each = 0; each <= static_cast<int>(last); ++each) {
    if (name_of(static_cast<Enum>(each)) == json.get<std::string>()) return static_cast<Enum>(each);
  }
  throw std::invalid_argument("unknown name " + json.dump());
}

Json json_of(const Signature& signature) {
  Json json{{"against", signature.peer}, {"symptom", name_of(signature.symptom)}, {"uses", signature.vocabulary}};
  if (!signature.clue.empty()) json["clue"] = signature.clue;
  return json;
}

Signature signature_in(const Json& json) {
  return {json.at("against").get<std::string>(), named(json.at("symptom"), Symptom::out_of_memory),
          json.at("uses").get<differential::Vocabulary>(), json.value("clue", "")};
}

Json json_of(const std::optional<Finding>& finding) {
  if (!finding) return nullptr;
  Json json = json_of(finding->signature);
  json.update({{"program", finding->program},
               {"description", finding->description},
               {"expected", finding->expected},
               {"got", finding->got},
               {"shrunk", finding->is_shrunk}});
  return json;
}

std::optional<Finding> finding_in(const Json& json) {
  if (json.is_null()) return std::nullopt;
  return Finding{signature_in(json),
                 json.at("program").get<std::string>(),
                 json.at("description").get<std::string>(),
                 json.value("expected", ""),
                 json.value("got", ""),
                 json.value("shrunk", true)};
}

Ledger ledger_in(const Json& json) {
  Ledger ledger{.identity = {named(json.at("profile"), profile_names.back().second), count_in(json.at("seed")),
                             names_in(json.at("against")), json.value("variant", "")},
                .shard = {count_in(json.at("shard")) - 1, count_in(json.at("shards"))},
                .cases = count_in(json.at("cases")),
                .discarded = count_in(json.at("discarded")),
                .settled = count_in(json.at("settled"))};
  if (ledger.shard.remainder >= ledger.shard.count || (ledger.settled > 0 && ledger.cases == 0)) {
    throw std::invalid_argument("its counts contradict each other");
  }
  if (json.contains("libraries"))
    ledger.library_places = {json["libraries"].at("in_the_program").get<bool>(),
                             json["libraries"].at("in_files").get<bool>()};
  if (json.contains("lacks"))
    ledger.lacks = {names_in(json["lacks"].at("optional")), names_in(json["lacks"].at("required"))};
  for (const Json& each : json.value("waiting", Json::array())) {
    ledger.waiting.push_back({{count_in(each.at("case")), count_in(each.at("suspect"))},
                              {signature_in(each), each.at("program").get<std::string>()},
                              finding_in(each.at("finding"))});
  }
  for (const Json& each : json.at("sightings")) {
    ledger.record(signature_in(each), {{count_in(each.at("case")), count_in(each.at("suspect"))},
                                       count_in(each.at("count")),
                                       finding_in(each.at("finding"))});
  }
  return ledger;
}

}  // namespace

std::string encode(const Message& message) {
  Json suspects = Json::array();
  for (const Suspect& suspect : message.suspects) {
    suspects.push_back(json_of(suspect.signature));
    suspects.back()["program"] = suspect.program;
  }
  return line_of({{"discarded", message.discarded},
                  {"suspects", suspects},
                  {"finding", json_of(message.finding)},
                  {"failure", message.failure}});
}

Message decode_message(std::string_view line) {
  const Json json = Json::parse(line);
  Message message{.discarded = json.at("discarded").get<bool>(),
                  .finding = finding_in(json.at("finding")),
                  .failure = json.at("failure").get<std::string>()};
  for (const Json& each : json.at("suspects")) {
    message.suspects.push_back({signature_in(each), each.at("program").get<std::string>()});
  }
  return message;
}

std::string encode(const Ledger& ledger) {
  Json sightings = Json::array();
  for (const auto& [signature, sighting] : ledger.sightings) {
    sightings.push_back(json_of(signature));
    sightings.back().update({{"case", sighting.first.first},
                             {"suspect", sighting.first.second},
                             {"count", sighting.count},
                             {"finding", json_of(sighting.finding)}});
  }
  Json json{{"format", format_name},
            {"version", format_version},
            {"profile", name_of(ledger.identity.profile)},
            {"seed", ledger.identity.seed},
            {"against", ledger.identity.peers},
            {"shard", ledger.shard.remainder + 1},
            {"shards", ledger.shard.count},
            {"cases", ledger.cases},
            {"discarded", ledger.discarded},
            {"settled", ledger.settled},
            {"sightings", sightings}};
  if (!ledger.identity.variant.empty()) json["variant"] = ledger.identity.variant;
  if (const auto& places = ledger.library_places)
    json["libraries"] = {{"in_the_program", places->in_the_program}, {"in_files", places->in_files}};
  if (ledger.lacks) json["lacks"] = {{"optional", ledger.lacks->optional}, {"required", ledger.lacks->required}};
  for (const auto& [place, suspect, so_far] : ledger.waiting) {
    Json& entry = json["waiting"].emplace_back(json_of(suspect.signature));
    entry.update(
        {{"case", place.first}, {"suspect", place.second}, {"program", suspect.program}, {"finding", json_of(so_far)}});
  }
  return line_of(json);
}

Ledger decode_ledger(std::string_view text, const std::string& file) {
  const auto shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) { return depth < 16; };
  try {
    const Json json = Json::parse(text, shallow);
    if (json.at("format").get<std::string>() == format_name) {
      const std::uint64_t version = count_in(json.at("version"));
      if (version <= format_version) return ledger_in(json);
      throw Failure(
          fmt::format("{} has version {}, and this denote knows only version {}", file, version, format_version));
    }
  } catch (const std::invalid_argument& error) {
    throw Failure(fmt::format("{} is damaged: {}", file, error.what()));
  } catch (const Json::exception&) {
    throw Failure(file + " is damaged, or is not the record of a campaign");
  }
  throw Failure(file + " is not the record of a campaign");
}

}  // namespace denote::campaign
