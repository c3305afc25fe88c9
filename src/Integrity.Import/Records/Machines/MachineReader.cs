using Integrity.Engineering.Diagnosis;
using Integrity.Import.Json;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Machines;

internal static class MachineReader
{
    private const int MostNames = 100;

    public static Machine Read(string id, JsonSection root, Attachments attachments)
    {
        var units = root.RequiredSections("units", 500, "{ \"name\": \"hitch\", \"signs\": [\"small\", \"large\"] }").Select(ReadUnit)
            .ToList();
        root.CheckDistinct("units", units.Select(unit => unit.Name));

        var notes = new List<string>();
        var files = root.Texts("history");
        root.CheckDistinct("history", files);
        foreach (var name in files) units = SignsReader.AddHistory(units, attachments.Open(name, root.Place("history")), notes);

        var assessment = root.Section("assessment");
        var allowed = assessment.NumberOr("allowedFaultProbability", Probability, 0.1);
        var machine = new Machine
        {
            Id = id,
            Kind = "machine",
            Units = units,
            Smoothing = assessment.NumberOr("smoothing", Bounds.Between(0, 100), 1),
            AllowedFaultProbability = allowed,
            RejectFaultProbability = assessment.NumberOr(
                "rejectFaultProbability", new Bounds($"from {allowed}, the allowed, to below 1", value => value >= allowed && value < 1),
                Math.Max(0.5, allowed)),
            ActionDays = (int)assessment.NumberOr("actionDays", Bounds.Whole(0, 3650), 30),
            Notes = notes,
        };
        return root.Has("faultTree") ? FaultTreeReader.Read(machine, root.Section("faultTree")) : machine;
    }

    private static UnitType ReadUnit(JsonSection section)
    {
        var name = section.RequiredText("name", "hitch");
        if (name.IndexOfAny([':', '/']) >= 0) throw section.Error("name", "A unit's name cannot hold : or /.", "Remove it.");

        var states = section.Has("states")
            ? section.Texts("states")
            : section.Default<IReadOnlyList<string>>("states", ["serviceable", "faulty"], "serviceable, faulty");
        if (states.Count is < 2 or > MostNames)
            throw section.Error("states", $"A unit needs from 2 to {MostNames} states.", "List each one.");
        section.CheckDistinct("states", states);

        var signs = section.Texts("signs") is [_, ..] given ? given : throw section.Missing("signs", "[\"small\", \"large\"]");
        section.CheckDistinct("signs", signs, SignsReader.OwnColumns);

        // The order alone must not decide it: ["faulty", "serviceable"] would pass every faulty unit.
        var serviceable = section.Has("serviceable") ? section.Texts("serviceable")
            : states.FirstOrDefault(state => state.Equals("serviceable", StringComparison.OrdinalIgnoreCase)) is { } usual ? [usual]
            : throw section.Missing("serviceable", "[\"sound\"], the states in which it may stay in service");
        if (serviceable.Except(states).Any() || serviceable.Count == 0 || !states.Except(serviceable).Any())
            throw section.Error(
                "serviceable", "This must name some of the states, but not all.", $"The states are {string.Join(", ", states)}.");

        return new UnitType
        {
            Name = name,
            States = states,
            IsFaulty = [.. states.Select(state => !serviceable.Contains(state))],
            Signs = signs,
            History = [.. states.Select(_ => StateCounts.None(signs.Count))],
            FaultsPerYear = section.NumberOr("faultsPerYear", Bounds.Between(0, 100), 0),
            Consequence = section.Number("consequence", Amount),
            CorrectionCost = section.NumberOr("correctionCost", Amount, 100),
            ReplacementCost = section.NumberOr("replacementCost", Amount, 500),
        };
    }
}
