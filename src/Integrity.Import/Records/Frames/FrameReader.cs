using Integrity.Engineering.Fatigue;
using Integrity.Import.Json;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Frames;

internal static class FrameReader
{
    // One in 1,500,000, 150,000, 15,000, 2,000, 400, 80, 20, 8 and 3: the older automotive FMEA scale, unconfirmed.
    private static readonly double[] UsualScale = [0.67, 6.7, 67, 500, 2_500, 12_500, 50_000, 125_000, 333_000];
    private static readonly Bounds Ppm = new("above 0 and below 1,000,000", value => value is >= 1e-9 and < 1e6);

    public static Frame Read(string id, JsonSection root, Attachments attachments)
    {
        var (costs, assessment, notes) = (root.Section("costs"), root.Section("assessment"), new List<string>());
        var frame = new Frame
        {
            Id = id,
            Kind = "frame",
            Requirement = ReadRequirement(root.Section("requirement")),
            Costs = new FrameCosts(
                costs.NumberOr("return", Amount, 0), costs.NumberOr("warrantyRepair", Amount, 0), costs.NumberOr("lostCustom", Amount, 0),
                costs.NumberOr("redesign", Amount, 5000)),
            Notes = notes,
        };
        return !root.Has("loads") ? frame : frame with
        {
            Loads = LoadsReader.Read(root.Section("loads"), attachments, notes),
            Rule = assessment.ChoiceOr("damageRule", DamageRule.Shortest),
            LifeCov = assessment.NumberOr("lifeCov", ZonesReader.Cov, 0.2),
            EnduranceCov = assessment.NumberOr("enduranceCov", Bounds.Between(0, 0.5), 0.08),
        };
    }

    private static FrameRequirement ReadRequirement(JsonSection section)
    {
        var life = section.RequiredQuantity("life", Distance, "800000 km");
        var warranty = section.Quantity("warranty", Distance, Magnitude);
        if (warranty > life) throw section.Error("warranty", "The warranty is longer than the required life.", "Correct one of them.");

        return new FrameRequirement
        {
            LifeKm = life,
            WarrantyKm = warranty,
            KmPerYear = section.QuantityOr("distancePerYear", Distance, Magnitude, $"{life / 10} km"),
            Built = (int)section.RequiredNumber("built", Bounds.Whole(1, 1_000_000_000), "10000"),
            AllowedPpm = section.RequiredNumber("allowedPpm", Ppm, "2000"),
            AllowedWarrantyPpm = section.Number("allowedWarrantyPpm", Ppm) is not { } allowed ? null
                : warranty is null ? throw section.Missing("warranty", "\"80000 km\"") : allowed,
            AllowedRpn = section.RequiredNumber("allowedRpn", Bounds.Whole(1, 1000), "200"),
            AllowedOverloadPercent = section.NumberOr("allowedOverloadPercent", Bounds.Between(-100, 1000), 0),
            OccurrenceScalePpm = ReadScale(section),
        };
    }

    private static IReadOnlyList<double> ReadScale(JsonSection section)
    {
        const string Key = "occurrenceScalePpm";
        if (!section.Has(Key)) return section.Default(Key, UsualScale, string.Join(", ", UsualScale));

        var scale = section.Numbers(Key, Ppm);
        return scale.Count == UsualScale.Length && scale.Zip(scale.Skip(1)).All(pair => pair.First < pair.Second)
            ? scale
            : throw section.Error(Key, "This is not nine rising numbers.", "Give the most PPM that earns each rank from 1 to 9.");
    }
}
