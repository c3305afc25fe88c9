using Integrity.Engineering.Risk;
using Integrity.Engineering.Assessments;
using Integrity.Reports.Documents;
using static Integrity.Tests.Unit.Thickness.Plant;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>The inspector's words are judged, known to be harmless, or shown.</summary>
public class RemarkTests
{
    [Theory]
    [InlineData("Remarks", "wall gives under the thumb")]
    [InlineData("Remarks", "OK; but hums at night")]
    [InlineData("Huomautus", "putki pullistunut")]
    [InlineData("Pitting", "scattered")]
    [InlineData("Description", "elbow with stain")]
    [InlineData("Coating condition", "Failed")]
    [InlineData("Second reading (mm)", "unable to couple on the crater")]
    public void What_is_not_understood_is_on_the_first_page(string header, string text)
    {
        var result = Assess(Pipe, $"CML,Date,Thickness (mm),{header}\n1,2026-09-01,7.8,{text}");
        Assert.Equal(Verdict.Fit, result.Verdict);
        Assert.Contains(CoverSection.Limits(result), limit => limit.ToString().Contains(text));
        Assert.Contains(result.Notes, note => note.Contains("pipe:1 on 2026-09-01") && note.Contains(text));
    }

    [Theory]
    [InlineData("1,2021-09-01,8,\n1,2026-09-01,n/a,too rotten to touch\n2,2026-09-01,7.8,", "too rotten to touch")]
    [InlineData("1,2026-09-01,7.8,\n\nThe line sags and hisses beside the pump.", "sags and hisses")]
    [InlineData("1,2026-09-01,7.8,\n\nNote: hissing", "hissing")]
    public void So_is_a_remark_without_a_reading(string rows, string text) => Assert.Contains(
        CoverSection.Limits(Assess(Pipe, $"CML,Date,Thickness (mm),Remarks\n{rows}")), limit => limit.ToString().Contains(text));

    [Theory]
    [InlineData("OK")]
    [InlineData("No significant corrosion noted.")]
    [InlineData("Acceptable; through paint")]
    [InlineData("i.O.")]
    [InlineData("-")]
    public void A_routine_remark_is_not(string text) =>
        Assert.False(Assess(Pipe, $"All readings are in mm\nCML,Date,Thickness,Remarks\n1,2026-09-01,7.8,{text}").Notes("remark"));

    [Theory]
    [InlineData("Result", "Reject", "Accept")]
    [InlineData("Pass/Fail", "FAIL", "PASS")]
    [InlineData("Acceptable (Y/N)", "N", "Y")]
    [InlineData("Repair required", "Yes", "No")]
    [InlineData("Status", "Below t-min", "Active")]
    [InlineData("Ergebnis", "n.i.O.", "i.O.")]
    public void A_rejection_blocks_until_a_later_reading_comes_without_it(string header, string bad, string sound)
    {
        string Survey(string day, double mm, string word) => $"CML,Date,Thickness (mm),{header}\n1,{day},{mm},{word}\n2,{day},7.9,{sound}";
        var rejected = Assess(Pipe, Survey("2026-01-01", 7.8, bad));
        Assert.Equal((Verdict.Incomplete, "rejected-by-inspector"), (rejected.Verdict, rejected.Defects[0].ReasonCode));
        Assert.Equal(Verdict.NotFit, Assess(Pipe, Survey("2026-01-01", 2.8, bad)).Verdict);
        Assert.Equal(Verdict.Fit, Assess(Pipe, Survey("2026-01-01", 7.8, bad), Survey("2026-09-01", 7.8, sound)).Verdict);
    }
}
