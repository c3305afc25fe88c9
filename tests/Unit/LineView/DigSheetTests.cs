using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.DigSheets;
using Integrity.Reports.Pdf;
using UglyToad.PdfPig;

namespace Integrity.Tests.Unit.LineView;

/// <summary>Expected figures are worked by hand from samples/pipeline/run-2026-10-06.csv.</summary>
public class DigSheetTests
{
    // The defect starts at 1243.60 m, between welds at 1232.64 and 1245.02 m and markers at 790 and 1610 m. The sleeve starts 0.15 m before
    // it.
    [Theory]
    [InlineData("si", "453.5 m downstream of AGM 1|366.5 m upstream of AGM 2|No. 1090, 12.38 m long|10.96 1.42 5:30 6.80 72 390 170")]
    [InlineData("us", "1,487.7 ft downstream of AGM 1|No. 1090, 40.62 ft long|No. 1080, 39.67 ft long|35.96 4.66 5:30 0.268 72 15.35 6.69")]
    public void A_sheet_says_how_to_find_the_defect_and_what_is_there(string units, string expected)
    {
        var (input, result) = Samples.Pipeline;

        var pages = Pages(input, result, DisplayUnits.Named(units));

        Assert.Equal(result.Repairs.Count(DigSites.IsFieldWork), pages.Count);
        var page = Assert.Single(pages, text => text.Contains("No. 1090,") && text.Contains("M44"));
        Assert.All([.. expected.Split('|'), "Seam at 11:08", "0.004763, 0.010568", "NOT APPROVED", "Signature"], part =>
            Assert.Contains(part, page));
    }

    [Fact]
    public void The_pressure_for_a_dig_is_never_above_the_plan_s_limit_or_a_defect_s_safe_pressure()
    {
        var (input, result) = Samples.Pipeline;
        var site = new DigSites(input, result).Of(result.Repairs.Single(repair => repair.Defects.Contains("M44")));
        site = site with { Defects = [site.Defects[0] with { Result = site.Defects[0].Result with { SecondCheckPressureMPa = null } }] };
        var safe = site.Defects[0].Result.SafePressureMPa.Value;

        Assert.Contains($"at or below {Math.Floor(100 * safe) / 100:0.00} MPa", Headline(site with { TemporaryLimitMPa = null }));
        Assert.Contains("at or below 1.50 MPa", Headline(site with { TemporaryLimitMPa = 1.5 }));
        Assert.Contains("No pressure is safe", Headline(site with { TemporaryLimitMPa = 0 }));

        string Headline(DigSite each) => new DigSheet("Order 1", each, result.AsOf, DisplayUnits.Si).Headline(result.AsOf).Text;
    }

    [Fact]
    public void A_dig_keeps_its_margin_to_a_second_check_that_fails_sooner()
    {
        var (input, result) = Samples.Pipeline;
        var site = new DigSites(input, result).Of(result.Repairs.Single(repair => repair.Defects.Contains("M44")));
        var flat = site.Defects[0].Result with { FailurePressureMPa = 8, SafePressureMPa = 6, SecondCheckPressureMPa = 4, Interaction = null };
        site = site with { TemporaryLimitMPa = null, Defects = [site.Defects[0] with { Result = flat }] };

        Assert.Contains("at or below 3.00 MPa", new DigSheet("Order 1", site, result.AsOf, DisplayUnits.Si).Headline(result.AsOf).Text);
    }

    // By its formula the group could carry the whole pressure. Its second check leaves it half the required reserve.
    [Fact]
    public void So_does_the_dig_of_a_group()
    {
        var (input, result) = Samples.Pipeline;
        var site = new DigSites(input, result).Of(result.Repairs.Single(repair => repair.Defects.Contains("M44")));
        var structure = site.Structure.AtPressure(new(6));
        var group = new CombinedFlaw
        {
            Members = 2,
            GoverningRow = 2,
            Type = DefectType.MetalLoss,
            DepthMm = 5,
            LengthMm = 400,
            WallMm = 9,
            YieldMPa = 360,
            TensileMPa = 460,
            Erf = 0.9,
            ReserveFactor = structure.Settings.SafetyFactor * 0.5001,
        };
        var member = site.Defects[0].Result with { FailurePressureMPa = 12, SafePressureMPa = 9, SecondCheckPressureMPa = null };
        member = member with { Interaction = group };
        site = site with { Structure = structure, TemporaryLimitMPa = null, Defects = [site.Defects[0] with { Result = member }] };

        Assert.Contains("at or below 3.00 MPa", new DigSheet("Order 1", site, result.AsOf, DisplayUnits.Si).Headline(result.AsOf).Text);
    }

    [Fact]
    public void A_crowded_site_with_long_words_stays_on_one_page()
    {
        var (input, result) = Samples.Pipeline;
        var crowded = result.Repairs[0] with
        {
            Defects = [.. result.Defects.Where(defect => defect.DistanceM is > 4090 and < 5800).Select(defect => defect.Id)],
            FromM = 4110,
            ToM = 5800,
            Reason = string.Join(' ', Enumerable.Repeat("A long reason.", 60)),
        };

        Assert.Contains("more that this work covers", Assert.Single(Pages(input, result with { Repairs = [crowded] }, DisplayUnits.Us)));
    }

    [Fact]
    public void A_girder_gets_a_work_sheet()
    {
        var (input, result) = Samples.Assess("bridge-girder");

        var page = Pages(input, result, DisplayUnits.Si).First(text => text.Contains("edge crack"));

        Assert.Contains("Work sheets", page);
        Assert.DoesNotContain("Odometer", page);
    }

    private static List<string> Pages(AssessmentCase input, Assessment result, DisplayUnits units)
    {
        using var pdf = PdfDocument.Open(PdfRenderer.Render(DigSheet.Proposed(input, result, units)));
        return [.. pdf.GetPages().Select(page => string.Join(' ', page.GetWords()))];
    }
}
