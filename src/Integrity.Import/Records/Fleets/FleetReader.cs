using Integrity.Engineering.Fleets;
using Integrity.Import.Json;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Fleets;

internal static class FleetReader
{
    public static Fleet Read(string id, JsonSection root)
    {
        var (given, coming, assessment) = (root.Section("duty"), root.Section("forecast"), root.Section("assessment"));
        var duty = new Mission(
            given.RequiredQuantity("running", Time, "160 h"),
            given.RequiredQuantity("restoreWithin", Time, "10 h"),
            given.Quantity("storage", Time, Amount) ?? throw given.Missing("storage", "\"160 h\""));
        return new Fleet
        {
            Id = id,
            Kind = "fleet",
            Duty = duty,
            ForecastDuty = !root.Has("forecast") ? null : new Mission(
                coming.RequiredQuantity("running", Time, "480 h"),
                coming.QuantityOr("restoreWithin", Time, Magnitude, $"{duty.RestoreWithinHours} h"),
                coming.Quantity("storage", Time, Amount) ?? throw coming.Missing("storage", "\"480 h\""),
                coming.NumberOr("rateRise", Bounds.Between(-1, 100), 0)),
            TargetK = assessment.RequiredNumber("targetK", Probability, "0.8"),
            StorageRatio = assessment.NumberOr("storageRatio", Bounds.Between(1, 1e6), 10),
            RepairModel = assessment.ChoiceOr("repairModel", RepairModel.Mix),
            MeanRepairHours = assessment.Quantity("meanRepairTime", Time, Magnitude),
            RunningHoursPerYear = assessment.NumberOr("hoursPerYear", Bounds.Between(1, 8784), 2000),
            ActionDays = (int)assessment.NumberOr("actionDays", Bounds.Whole(0, 3650), 90),
            CorrectionCost = root.Section("costs").NumberOr("correction", Amount, 1000),
        };
    }
}
