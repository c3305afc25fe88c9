namespace Integrity.Engineering.Growth;

/// <summary>Sets the vendor's own figures and the digs beside a screening.</summary>
internal static class RunChecks
{
    public static Assessment AddTo(Assessment result, Structure structure, AssessmentCase input)
    {
        var (vendor, digs) = (VendorCheck.Of(structure, input.Latest, result.Defects), DigCheck.Of(structure, input));
        if (vendor is not null) result = result.Using([GrowthMethods.VendorCheck.Used()]);
        if (digs is not null) result = result.Using([GrowthMethods.DigCheck.Used()]);
        if (structure.AdoptsVendorPressures) result = result.Using([GrowthMethods.VendorPressures.Used()]);
        result = result.Noting(VendorPressures.Notes(structure, input.Latest));
        return result.Noting([.. VendorCheck.Notes(vendor), .. DigCheck.Notes(digs)]) with { Vendor = vendor, Digs = digs };
    }
}
