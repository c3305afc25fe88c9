using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;

namespace Integrity.Import.Reliability;

/// <summary>Reads the <c>uncertainty</c> section of structure.json, and level 2's targets in <c>assessment</c>.</summary>
internal static class UncertaintyReader
{
    private static readonly Bounds Probability = new("above 0 and below 1", value => value is > 0 and < 1);

    public static Uncertainty Read(Structure structure, JsonSection root)
    {
        var (section, targets, usual) = (root.Section("uncertainty"), root.Section("assessment"), new Uncertainty());

        // Only a pipeline is sized by an in-line tool; other structures are measured from close by.
        var lengthError = structure.Traits.IsLine ? usual.LengthErrorMm : Distribution.Normal(0, 3);

        // The Master Curve is a distribution already, and is drawn as one.
        var material = structure.Material;
        var toughness = material.MasterCurve is null || (material with { MasterCurve = null }).HasToughness
            ? usual.Toughness
            : Distribution.Fixed(1);
        return new Uncertainty
        {
            Yield = Factor(section, "yield", usual.Yield),
            Tensile = Factor(section, "tensile", usual.Tensile),
            Toughness = material.HasToughness || section.Has("toughness") ? Factor(section, "toughness", toughness) : toughness,
            Wall = Factor(section, "wall", usual.Wall, most: 2),
            Load = Factor(section, "load", usual.Load),
            OwnModel = section.Has("model")
                ? Factor(section, "model", usual.Model)
                : section.Default<Distribution?>("model", null, "each method's own"),
            DepthError = DepthError(section, usual.DepthError),
            LengthErrorMm = Variable(section, "lengthError", lengthError, Dimension.Length),
            GrowthMmPerYear = Growth(section, usual.GrowthMmPerYear),
            FatigueRate = structure.Loads.Cycles is not null || section.Has("fatigueRate")
                ? Factor(section, "fatigueRate", usual.FatigueRate, least: 0.01, most: 100)
                : usual.FatigueRate,
            OwnTarget = Target(targets, "targetAnnualPf", usual.TargetAnnualPf),
            OwnGuarantee = Target(targets, "guaranteedProbability", usual.GuaranteedProbability),
        };
    }

    /// <summary>Null where it is left to the default, which is then listed.</summary>
    private static double? Target(JsonSection section, string key, double usual)
    {
        var target = section.NumberOr(key, Probability, usual);
        return section.Has(key) ? target : null;
    }

    private static Distribution Variable(JsonSection section, string key, Distribution usual, Dimension? dimension = null) =>
        section.Has(key)
            ? DistributionReader.Read(section.Section(key), dimension)
            : section.Default(key, usual, usual.Describe(dimension is null ? "" : $" {dimension.Units[0].Symbol}"));

    // A strength of 450 typed where its factor belongs would make every defect look safe.
    private static Distribution Factor(JsonSection section, string key, Distribution usual, double least = 0.1, double most = 5)
    {
        var factor = Variable(section, key, usual);
        return factor.Mean >= least && factor.Mean <= most
            ? factor
            : throw section.Error(
                key,
                $"A mean of {factor.Mean:G6} is not a factor on the nominal value.",
                $"Divide by the nominal value: the mean must be from {least} to {most}.");
    }

    private static Distribution DepthError(JsonSection section, Distribution usual)
    {
        var error = Variable(section, "depthError", usual);
        return Math.Abs(error.Mean) < 1 && error.Sd < 1
            ? error
            : throw section.Error("depthError", "The error is as large as the wall.", "Give a fraction of the wall: 0.078, not 7.8.");
    }

    private static Distribution Growth(JsonSection section, Distribution usual)
    {
        var growth = Variable(section, "growth", usual, Dimension.GrowthRate);
        return growth.Mean >= 0
            ? growth
            : throw section.Error("growth", "The mean rate is negative.", "Give 0 or more: metal does not grow back.");
    }
}
