using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;

namespace Integrity.Import.Risk;

/// <summary>Reads the "risk" section of structure.json, over the policy files.</summary>
internal static class RiskReader
{
    /// <summary>The attachment that holds an organisation's defaults. Ours ships under the same name.</summary>
    public const string PolicyName = "risk-policy.json";

    public static RiskSettings Read(Asset asset, JsonSection root, Attachments attachments)
    {
        var own = root.Section("risk");
        var files = PolicyFiles(own, attachments);
        var illustrative = false;
        var policy = new Policy(
            [own, .. files.Select(file => file.Section)], ["", .. files.Select(file => file.Origin)], () => illustrative = true);
        var isLine = asset.Traits.IsLine;
        var isStructure = asset is Structure && !isLine;

        var consequence = own.Number("consequence", PolicyReader.Amount);
        var screening = (asset as Structure)?.Settings;
        var fluid = isLine ? own.ChoiceOr("fluid", screening!.Rules.Id == "us-liquid" ? Fluid.Liquid : Fluid.Gas) : Fluid.Gas;
        var consequences = policy.Section("consequences").Where(consequence is null);
        var acceptable = policy.Section("acceptable");
        var settings = new RiskSettings
        {
            Currency = policy.NotIllustrative().First("currency", layer => layer.Text("currency"))!,
            AcceptablePerKmYear = acceptable.Where(isLine).Number("perKmYear", PolicyReader.PositiveAmount),
            Target = PolicyReader.Target(acceptable, isLine, fluid),
            AcceptablePerYear = acceptable.Where(isStructure).Number("perYear", PolicyReader.PositiveAmount),
            AcceptablePerItemYear = acceptable.Where(asset is not Structure).Optional("perItemYear", PolicyReader.PositiveAmount),
            Matrix = PolicyReader.Matrix(policy.Section("matrix")),
            Consequences = PolicyReader.Consequences(consequences, isLine, isStructure, fluid, isLine && own.Has("segments")),
            Threats = PolicyReader.Threats(policy, isLine, isStructure),
            Planning = PolicyReader.Planning(policy.Section("planning"), isLine, isStructure) with
            {
                Budget = own.Section("planning").Number("budget", PolicyReader.Amount),
                InspectOn = own.Section("planning").Date("inspectOn"),
            },
            Fluid = fluid,
        };
        foreach (var (section, _) in files) section.Finish();

        settings = asset is Structure
            ? WithPlaces(settings with { Consequence = consequence }, own, isLine ? screening : null, attachments)
            : settings with { Consequence = consequence ?? settings.Consequences.Item };
        return settings with { Illustrative = illustrative };
    }

    private static List<(JsonSection Section, string Origin)> PolicyFiles(JsonSection own, Attachments attachments)
    {
        var shipped = new SourceFile(PolicyName, Attachments.Shipped(PolicyName)!);
        List<SourceFile> given = own.Text("policy") is { } name ? [attachments.Open(name, own.Place("policy"))] : [];
        given.Add(attachments.Open(PolicyName, own.Place()));

        // A stored structure keeps the shipped policy of its day, which says of itself that it is illustrative.
        List<(JsonSection Section, string Origin)> files =
        [
            .. given.Where(file => !file.Content.AsSpan().SequenceEqual(shipped.Content))
                .Select(file => (JsonSection.Parse(file), file.Name)),
            (JsonSection.Parse(shipped), Policy.Illustrative),
        ];
        return files.ConvertAll(file =>
        {
            file.Section.Text("description");
            return file.Section.Flag("illustrative") == true ? (file.Section, Policy.Illustrative) : file;
        });
    }

    private static RiskSettings WithPlaces(RiskSettings settings, JsonSection own, ScreeningSettings? line, Attachments attachments)
    {
        var answers = SegmentTable.Answers(own.Section("answers"), settings, new Dictionary<string, string>());
        if (settings.Threats.Questions.Count - answers.Count is > 0 and var unanswered)
            own.Default(
                "answers", 0, $"{unanswered} of {settings.Threats.Questions.Count} questions unanswered, each taken as a factor of 1");

        settings = settings with
        {
            Surroundings = new Surroundings { Answers = answers },
            HistorySince = own.Date("historySince"),
            Incidents = [.. own.Sections("incidents").Select(IncidentOf)],
        };
        if (line is null) return settings;

        settings = settings with
        {
            Surroundings = settings.Surroundings with
            {
                LocationClass = (int)own.NumberOr("locationClass", Bounds.Whole(1, 4), line.ScreenedClass),
                PeoplePerKm2 = own.Number("peoplePerKm2", SegmentTable.Density),
            },
        };
        List<string> notes = [];
        var stretches = own.Peek("segments")?.ValueKind == JsonValueKind.String
            ? SegmentTable.Read(attachments.Open(own.Text("segments")!, own.Place("segments")), settings, notes)
            : SegmentTable.Read(own.Sections("segments"), settings);
        var length = new Bounds("from 10 m to 10,000 km", millimetres => millimetres is >= 1e4 and <= 1e10);
        return settings with
        {
            Stretches = stretches,
            Notes = notes,
            SegmentLengthM = (stretches.Count > 0
                ? own.Quantity("segmentLength", Dimension.Length, length)
                : own.QuantityOr("segmentLength", Dimension.Length, length, "1 km")) / 1000,
        };
    }

    private static Incident IncidentOf(JsonSection incident) => new(
        incident.Date("on") ?? throw incident.Missing("on", "\"2019-03-14\""),
        incident.Choice<Threat>("threat") ?? throw incident.Missing("threat", "\"third-party-damage\""),
        incident.Text("description") ?? "",
        incident.Quantity("distance", Dimension.Length, Bounds.Any) / 1000)
    { RepairedOn = incident.Date("repairedOn") };
}
