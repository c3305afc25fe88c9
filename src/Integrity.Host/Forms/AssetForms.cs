using System.Text.Json.Nodes;
using Integrity.Engineering.Planning;
using Integrity.Import.Records;
using static Integrity.Host.Forms.FormFields;

namespace Integrity.Host.Forms;

/// <summary>What the library adds to a form: the names of its rule sets, and the layers of the risk policy.</summary>
internal sealed record FormChoices(IReadOnlyList<string> RuleSets, IReadOnlyList<JsonObject> Policies);

/// <summary>The form of each kind of asset.</summary>
internal static class AssetForms
{
    public static IReadOnlyList<(string Kind, string Description)> Kinds { get; } =
    [
        ("pipeline", "A line under pressure, with in-line inspections. It is ranked by segment."),
        ("vessel", "A cylindrical or spherical pressure vessel."),
        ("gas-cylinder", "A cylinder for compressed gas."),
        ("storage-tank", "An upright tank of liquid."),
        ("piping", "A circuit of plant piping, with thickness readings."),
        ("plate", "A flat plate in tension or bending."),
        ("girder", "The flange or web of a beam or a bridge."),
        ("part", "A design whose examples are measured one by one against limits."),
        ("frame", "A structure made in series, judged by the fatigue of its damage zones."),
        ("machine", "Units diagnosed from their signs, joined by a fault tree."),
        ("fleet", "Vehicles rated from a log of hours, failures and repairs."),
    ];

    public static IReadOnlyList<FormSection> Of(string kind, FormChoices choices, bool isNew, DisplayUnits? units = null) => FormDefaults.Fill(kind,
    [
        new("Identity", null,
        [
            Text("id", "Id", "Letters, digits and hyphens. It cannot change.") with { IsRequired = true, IsFixed = !isNew },
            Text("name", "Name"),
            Text("site", "Site"),
            Text("system", "System"),
            Text("owner", "Owner"),
            Words("tags", "Tags"),
            Choice("displayUnits", "Show results in", "For its certificates, and for readers who have not chosen.", "si", "us"),
            Flag("synthetic", "Only an example", "Tick it if this is not a real structure. Every report then says so."),
        ], IsEssential: true),
        .. RecordAssets.Kinds.Contains(kind) ? RecordForms.Of(kind) : StructureForms.Of(kind, choices.RuleSets),
        .. ThicknessForms.Of(kind, units ?? DisplayUnits.Si),
        .. Risk(kind, choices, units ?? DisplayUnits.Si),
    ], units ?? DisplayUnits.Si);

    public static string InspectionColumns(string kind, DisplayUnits units) => kind switch
    {
        "part" => "Columns: id, then one for each parameter, such as thickness [mm].",
        "frame" => "One row for each damage zone. Columns: zone, severity, detection, and either mean life [km] with life sd [km], "
            + "overload [%] with overload sd [%], or channel with endurance limit [MPa] and slope.",
        "machine" => "Columns: machine, unit, then yes or no under each sign.",
        "fleet" => "Columns: vehicle, model, running [h], storage [h], event, failed, restored.",
        _ when ThicknessForms.Apply(kind) =>
            $"Thickness readings: component, location, date, thickness [{units.Size.Symbol}], or one column for each date. "
            + $"Defects: id, type, depth [{units.Size.Symbol}], length [{units.Size.Symbol}].",
        _ => $"Vendors' layouts are recognised. The plainest has the columns id, type, distance [{units.Distance.Symbol}], clock, "
            + $"depth [{units.Size.Symbol}], length [{units.Size.Symbol}].",
    };

    private static IEnumerable<FormSection> Risk(string kind, FormChoices choices, DisplayUnits units)
    {
        var (isLine, hasFlaws) = (kind == "pipeline", !RecordAssets.Kinds.Contains(kind));
        yield return new("Consequences and budget", "What is left empty comes from the risk policy.",
        [
            Number("risk.consequence", "Cost of one failure"),
            .. When(
                isLine,
                Choice("risk.fluid", "Fluid", null, "gas", "liquid"),
                Number("risk.locationClass", "Location class for risk", "1 to 4. Default: that of the assessment."),
                Number("risk.peoplePerKm2", "People per km²").InUnits(units)),
            Number("risk.planning.budget", "Budget"),
            Day("risk.planning.inspectOn", "Next inspection", "If its day is already fixed."),
        ]);
        if (isLine) yield return Segments(choices, units);
        if (!hasFlaws) yield break;

        yield return new("Threats", "An unanswered question leaves the base rate as it is.",
        [
            .. Entries(choices, "questionnaire").Select(question => Choice(
                $"risk.answers.{question.Key}",
                question.Select(layer => layer?["text"]?.ToString()).OfType<string>().FirstOrDefault() ?? question.Key,
                null,
                question.SelectMany(layer => layer?["answers"] as JsonObject ?? []).Select(answer => answer.Key).Distinct())),
            Day("risk.historySince", "Incidents are known since"),
            Rows(
                "risk.incidents", "Past incidents", "incident",
                Day("on", "Day").Required(), Choice<Threat>("threat", "Cause").Required(), Text("description", "What happened"),
                Distance("distance", "Distance")),
        ]);
    }

    private static FormSection Segments(FormChoices choices, DisplayUnits units) => new(
        "Segments", "Equal lengths, a table, or stretches entered here.",
    [
        Distance("risk.segmentLength", "Length of a segment", Default),
        Upload("risk.segments", "Table of stretches", "Columns: from, to, name, location class, crossing, wall. Put units in [brackets]."),
        Rows(
            "risk.segments", "Stretches", "stretch",
            Text("name", "Name"), Distance("from", "From").Required(), Distance("to", "To").Required(), Number("locationClass", "Location class"),
            Choice("crossing", "Crossing", null, Entries(choices, "consequences.crossings").Select(crossing => crossing.Key)),
            Size("wall", "Wall"), Number("peoplePerKm2", "People per km²").InUnits(units), Number("consequence", "Cost of one failure")),
    ]);

    private static IEnumerable<IGrouping<string, JsonNode?>> Entries(FormChoices choices, string path) =>
        choices.Policies.SelectMany(policy => policy.Find(path) as JsonObject ?? []).Where(entry => !entry.Key.Contains('.'))
            .GroupBy(entry => entry.Key, entry => entry.Value);
}
