using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Lists as an operator's database or a statistics program writes them.</summary>
public class DatabaseExportTests
{
    private const string Header = "distance_m,type,depth_pct,length_mm,width_mm,orientation_deg";

    [Theory]
    [InlineData("NaN"), InlineData("nan"), InlineData("<NA>"), InlineData(@"\N"), InlineData("-999"), InlineData("-9999.0")]
    public void A_mark_for_an_empty_cell_is_no_size_and_no_fault(string mark)
    {
        var run = Imports.Read($"{Header}\n0,weld,~,~,~,~\n5,ML,50,40,~,~\n7,ML,~,30,20,90".Replace("~", mark));

        Assert.Equal([5, null], run.Defects.Select(defect => defect.DepthMm));
        Assert.Equal([false, true], run.Defects.Select(defect => defect.Problem is not null));
        Assert.Equal((40, null, null), (run.Defects[0].LengthMm, run.Defects[0].WidthMm, run.Defects[0].AngleDeg));
    }

    [Fact]
    public void A_place_before_the_datum_is_no_mark() =>
        Assert.Equal(-999, Imports.Only($"{Header}\n-999,ML,50,40,-999,-999").DistanceM);

    [Theory]
    [InlineData("line_name"), InlineData("PipelineName"), InlineData("PIPELINE_TYPE"), InlineData("Наименование газопровода")]
    public void The_name_of_the_line_is_no_type(string header)
    {
        var defect = Imports.Only(
            $"{header},distance_m,feature_type_cd,depth_pct,length_mm\nDent Creek,0,GIRTH_WELD,,\nDent Creek,5,METAL_LOSS,50,40");

        Assert.Equal((DefectType.MetalLoss, 5, null), (defect.Type, defect.DepthMm, defect.Problem));
    }

    [Theory]
    [InlineData("INSP_DT", "14-MAR-25"), InlineData("Curr Run Date", "2025-03-14"), InlineData("ili_completion_date", "2025-03-14")]
    [InlineData("RunEndDate", "20250314"), InlineData("DateOfRun", "20250314")]
    public void The_date_of_the_run_is_found(string header, string date) =>
        Assert.Equal(new DateOnly(2025, 3, 14), Imports.Read($"{Header},{header}\n5,ML,50,40,20,90,{date}").Date);

    [Fact]
    public void Columns_may_all_be_named_for_metal_loss()
    {
        var defect = Imports.Only("ml_odom_m,tally_wt_mm,ml_depth_max_pct,ml_length_mm,ml_oclock,ml_int_ext\n5,8,50,40,3:00,I");

        Assert.Equal((5, 4, 90, Surface.Internal), (defect.DistanceM, defect.DepthMm, defect.AngleDeg, defect.Surface));
    }

    [Fact]
    public void Words_of_two_letters_part_in_camel_case()
    {
        var defect = Imports.Only("OdometerFt,JtNo,WtMm,MlDepthPct,MlLengthMm,IdOd\n100,20,8,50,40,ID");

        Assert.Equal((30.48, "20", 4, 40), (defect.DistanceM, defect.Joint, defect.DepthMm, defect.LengthMm));
        Assert.Equal(Surface.Internal, defect.Surface);
    }

    [Fact]
    public void A_detected_metal_loss_anomaly_is_known_by_its_initials() =>
        Assert.Equal(DefectType.MetalLoss, Imports.Only($"{Header}\n5,DMA,50,40,20,90").Type);

    [Theory]
    [InlineData("DEF", 6.8, null), InlineData("Ovality", 4, null), InlineData("Deformation", 85, 8.5), InlineData("Lamination", 10, 1.0)]
    public void A_share_of_the_diameter_is_not_shown_as_a_share_of_the_wall(string type, double percent, double? depthMm)
    {
        var defect = Imports.Only($"{Header}\n5,{type},{percent},40,20,90");

        Assert.Equal(depthMm, defect.DepthMm);
        Assert.NotNull(defect.Problem);
    }

    [Fact]
    public void A_change_of_shape_does_not_hide_that_the_depths_are_fractions() =>
        Assert.Contains("fractions", Imports.Refusal($"{Header}\n5,ML,0.85,40,20,90\n9,Ovality,2.5,400,200,90"));

    [Fact]
    public void The_clock_of_the_seam_is_not_that_of_the_defect() =>
        Assert.Null(Imports.Only("Дистанция [м];Глубина [%];Длина [мм];Ориентация ПШ [ч]\n5;50;40;3").AngleDeg);
}
