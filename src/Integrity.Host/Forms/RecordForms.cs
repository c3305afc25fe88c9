using Integrity.Engineering.Fatigue;
using Integrity.Engineering.Fleets;
using Integrity.Engineering.Parts;
using static Integrity.Host.Forms.FormFields;

namespace Integrity.Host.Forms;

/// <summary>The fields of parts, frames, machines and fleets.</summary>
internal static class RecordForms
{
    private static readonly FormField[] Interval =
    [
        Number("assessment.intervalYears", "Years between inspections", Default),
        Number("assessment.horizonYears", "Horizon [years]", Default),
    ];

    private static readonly FormField[] Harms =
        [Number("safety", "Safety"), Number("economic", "Economic"), Number("environmental", "Environmental")];

    public static IEnumerable<FormSection> Of(string kind) => kind switch
    {
        "part" => Part(),
        "frame" => Frame(),
        "machine" => Machine(),
        _ => Fleet(),
    };

    private static FormField Mileage(string key, string label, string? hint = null) => Quantity(key, label, hint, "km", "mi", "m");

    private static FormField Hours(string key, string label, string? hint = null) => Quantity(key, label, hint, "h", "h", "min", "d");

    private static FormSection[] Part() =>
    [
        new("What is measured", "Each parameter needs at least one limit. Give all the weights, summing to 1, or none.",
        [
            Rows(
                "parameters", "Parameters", "parameter",
                Text("name", "Name").Required(), Text("unit", "Unit"), Number("nominal", "Nominal").Required(),
                Number("lower", "Lower limit"), Number("upper", "Upper limit"), Number("weight", "Weight"),
                Number("measurementSd", "Sd of a reading"), Number("failuresPerHour", "Failures an hour"), Number("sensitivity", "Sensitivity"),
                Number("driftPerYear", "Drift a year"), Flag("correctable", "Correctable"),
                Choice("distribution", "Scatter in a batch", null, "normal", "lognormal", "gumbel", "weibull", "gamma")).Required(),
            Upload("serviceRecords", "Service records", "To fit the weights to, in place of giving them."),
        ], IsEssential: true),
        new("Criteria", null,
        [
            Number("assessment.admissibleRisk", "Admissible integral risk").Required(),
            Number("assessment.admissiblePf", "Admissible probability of failure", Default),
            Number("assessment.hoursPerYear", "Running hours a year", "Needed with failure rates."),
            Choice<RiskShape>("assessment.riskFunction", "Risk function", Default),
            Number("assessment.steepness", "Steepness", "Of the logistic function."),
            Number("assessment.midpoint", "Midpoint", "Of the logistic function."),
            Number("assessment.shortestLifeDays", "Shortest life [days]", Default),
            .. Interval,
            Number("costs.correction", "Cost of a correction"),
            Number("costs.replacement", "Cost of a replacement"),
        ], IsEssential: true),
        new("Severity and limit state", null,
        [
            Group("severity", "Severity of a failure", $"From 0 to 1; all or none. {Default}", Harms),
            Group("severity.weights", "Their weights", "They sum to 1. Default: equal.", Harms),
            Number("limitState.radius", "Radius of the limit state", Default),
            new(FieldType.Grid, "limitState.matrix", "Its matrix", $"A line for each parameter, with commas between. {Default}"),
            Text("limitState.expression", "Or your own expression", "Negative on failure."),
        ]),
    ];

    private static FormSection[] Frame() =>
    [
        new("Requirement", "The damage zones come as the inspection.",
        [
            Mileage("requirement.life", "Required life").Required(),
            Number("requirement.built", "Number built").Required(),
            Number("requirement.allowedPpm", "Allowed PPM").Required(),
            Number("requirement.allowedRpn", "Allowed RPN").Required(),
            Mileage("requirement.warranty", "Warranty"),
            Number("requirement.allowedWarrantyPpm", "Allowed PPM in warranty"),
            Mileage("requirement.distancePerYear", "Distance a year", "Default: a tenth of the life."),
            Number("requirement.allowedOverloadPercent", "Allowed overload [%]", Default),
            Numbers("requirement.occurrenceScalePpm", "Occurrence scale", "The most PPM for each rank from 1 to 9."),
            .. Interval,
        ], IsEssential: true),
        new("Costs", null,
        [
            Number("costs.return", "A vehicle's return"),
            Number("costs.warrantyRepair", "A warranty repair"),
            Number("costs.lostCustom", "Lost custom for a vehicle"),
            Number("costs.redesign", "A zone's redesign", Default),
        ]),
        new("Loads", "For zones whose life is to be calculated. The shares sum to 1.",
        [
            Words("loads.channels", "Channels", "Gauges or computed points."),
            Mileage("loads.block", "Block", Default),
            Stress("loads.referenceMean", "Reference mean stress", Default),
            Choice<Spectrum>("loads.spectrum", "Spectrum", Default),
            Choice<DamageRule>("assessment.damageRule", "Damage rule", Default),
            Number("assessment.lifeCov", "Cov of life", Default),
            Number("assessment.enduranceCov", "Cov of the endurance limit", Default),
            Rows(
                "loads.conditions", "Operating conditions", "condition",
                Text("name", "Name").Required(), Number("share", "Share of the distance").Required(),
                Mileage("distance", "Distance in the file").Required(), Upload("record", "Stress record"), Upload("cases", "Or load cases")),
        ]),
    ];

    private static FormSection[] Machine() =>
    [
        new("What is diagnosed", null,
        [
            Rows(
                "units", "Units", "unit",
                Text("name", "Name").Required(), Words("signs", "Signs").Required(), Words("states", "States", Default),
                Words("serviceable", "States fit for service"), Number("faultsPerYear", "New faults a year"),
                Number("consequence", "Cost of its failure"), Number("correctionCost", "Cost of a repair"),
                Number("replacementCost", "Cost of a replacement")).Required(),
            new(FieldType.Files, "history", "History", "Past records, or counts under unit, state, seen and each sign."),
        ], IsEssential: true),
        new("Criteria", null,
        [
            Number("assessment.allowedFaultProbability", "Repair above the probability", Default),
            Number("assessment.rejectFaultProbability", "Replace above the probability", Default),
            Number("assessment.actionDays", "Days allowed for a repair", Default),
            Number("assessment.smoothing", "Smoothing", $"Added to every count. {Default}"),
            .. Interval,
        ], IsEssential: true),
        new("Fault tree", "A gate's inputs are gates, events, units, or unit:state.",
        [
            Text("faultTree.top", "Top gate", "Default: the first."),
            Number("faultTree.allowedProbability", "Its allowed probability"),
            Rows(
                "faultTree.gates", "Gates", "gate",
                Text("name", "Name").Required(), Choice("type", "Type", null, "and", "or").Required(), Words("inputs", "Inputs").Required()),
            Rows("faultTree.events", "Outside events", "event", Text("name", "Name").Required(), Number("probability", "Probability").Required()),
        ]),
    ];

    private static FormSection[] Fleet() =>
    [
        new("Duty", "What the generalised reliability K is rated for.",
        [
            Hours("duty.running", "Running time").Required(),
            Hours("duty.restoreWithin", "Restore within").Required(),
            Hours("duty.storage", "Time in storage").Required(),
            Number("assessment.targetK", "Target K").Required(),
        ], IsEssential: true),
        new("Criteria", null,
        [
            Number("assessment.storageRatio", "Storage ratio", $"How many times rarer failures are in storage. {Default}"),
            Choice<RepairModel>("assessment.repairModel", "Repair model", Default),
            Hours("assessment.meanRepairTime", "Mean repair time", "For a model whose log has no repair."),
            Number("assessment.hoursPerYear", "Running hours a year", Default),
            Number("assessment.actionDays", "Days allowed for action", Default),
            Number("costs.correction", "Cost of correcting a vehicle"),
            .. Interval,
        ]),
        new("Forecast", "For the coming period.",
        [
            Hours("forecast.running", "Running time"),
            Hours("forecast.restoreWithin", "Restore within", "Default: as in the duty."),
            Hours("forecast.storage", "Time in storage"),
            Number("forecast.rateRise", "Rise of the failure rate", $"As a share. {Default}"),
        ]),
    ];
}
