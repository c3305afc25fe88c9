namespace Integrity.Engineering.Methods;

/// <summary>What judges metal loss besides the formulas for a cylinder's burst pressure.</summary>
internal static class MetalLossMethods
{
    public static Method Plate { get; } = new(
        "thinned-plate", "1", "Metal loss by the plate's reference stress against the flow stress",
        "BS 7910, reference stress of a plate",
        "d/t ≤ 0.8")
    {
        Error = ModelError.Assumed,
    };

    public static Method Sphere { get; } = new(
        "thinned-sphere", "1", "Flat-bottomed metal loss with a sphere's bulging factor (unconfirmed)",
        Method.OurOwn,
        "d/t ≤ 0.8")
    {
        Error = ModelError.Assumed,
    };

    public static Method CrossSection { get; } = new(
        "thinned-cross-section", "1", "Parting of a cylinder at wide metal loss, by Kastner's limit load",
        "Kastner and others (1981)",
        "d/t ≤ 0.8, ductile steel")
    {
        Error = ModelError.Assumed,
    };

    public static Method FlatBottom { get; } = new(
        "flat-bottom-check", "1", "Second check of the B31G formulas: the same flaw with a flat bottom, at the tensile strength",
        "Our rule, with the rectangular flaw of DNV-RP-F101 Part B",
        "d/t ≤ 0.8, ductile steel");

    public static Method LeakOrRupture { get; } = new(
        "leak-or-rupture", "1", "Whether metal loss would leak or rupture once through the wall",
        "The NG-18 through-wall equation, Kiefner and others (1973)",
        "A shell under pressure");

    public static IReadOnlyList<Method> All { get; } = [Plate, Sphere, CrossSection, FlatBottom, LeakOrRupture];
}
