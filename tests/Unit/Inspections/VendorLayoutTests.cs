using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>
/// Each layout holds the same external metal loss: at 304.8 m (1000 ft) and 3:30, 40 % of a 12.7 mm wall, 50.8 by 25.4 mm.
/// The rows are made up. The headers are model-written in the trade's words, and a comment says where one follows a known layout.
/// "From memory" means that it was not checked against that layout's own document.
/// </summary>
public class VendorLayoutTests
{
    [Theory]
    // Follows the pipe tally and feature codes of the Pipeline Operators Forum's specification, from memory.
    [InlineData("""
        Log distance [m],Up weld dist [m],L joint [m],Feature type,Feature identification,Anomaly class,Girth weld Nr,Clock position [h:min],Nominal t [mm],Reference t [mm],Length [mm],Width [mm],d (peak) [%],d (mean) [%],Surface loc.,ERF,Comments
        300,0,12,WELD,,,250,,12.7,12.7,,,,,,,
        304.8,-4.8,,ANOM,CORR,PITT,,3:30,,,50.8,25.4,40,22,EXT,0.8,
        306,-6,,COMP,OFFT,,,12:00,,,100,100,,,,,
        """)]
    // Headers broken over lines, and columns that only look like the depth, the length, the clock or the distance.
    [InlineData("""
        Feature,"Wheel count
        [ft]",Joint no.,"Length of joint
        [ft.]",Distance from upstream weld [ft],Distance to downstream weld [ft],Outer diameter [in.],Wall [in],Seam clock [hh:mm],Distance from seam [in],Clock [hh:mm],Depth tolerance [%] (pipe body),Depth plus tolerance [%],Depth of metal loss [%],Depth of metal loss [in],Depth of dent [%],Tolerance of length [in],Length [in],Width [in],Surface,Burst pressure with tolerance [psi]
        Girth Weld,990,250,40,,,19.7,0.5,10:00,,,,,,,,,,,,
        Metal Loss,1000,250,40,10,30,19.7,0.5,10:00,9,03:30,10,50,40,0.2,,0.4,2,1,External,1800
        """)]
    [InlineData("""
        Item No.,Station (ft),Odometer (ft),Feature Description,Int/Ext,Peak Depth (%WT),Avg Depth (%WT),Axial Length (in),Circ. Width (in),Orientation (O'Clock),Nom. Wall (in),Depth of Cover (ft)
        17,9+80,1000,External Corrosion,EXT,40,21,2,1,3:30,0.500,4
        """)]
    [InlineData("""
        FEATURE_ID|ABS_DIST_FT|FEATURE_TYPE|MAX_DEPTH_PCT|LENGTH_IN|WIDTH_IN|ORIENT_DEG|WALL_THK_IN|SURFACE
        ML-1|1000|ML|40|2|1|105|0.5|OD
        """)]
    // Follows, in capitals, the names in the four-runs files of ../shared/data (data of Yarveisy, Khan and Abbassi, 2021).
    [InlineData("""
        ABSOLUTEDISTANCE_M,FEATURETYPE,MAXDEPTH_MM,FEATURELENGTH_MM,FEATUREWIDTH_MM,ORIENTATION_DEG,WALLTHICKNESS_MM
        304.8,EXT ML,5.08,50.8,25.4,105,12.7
        """)]
    [InlineData("""
        Chainage,Anomaly type,Wall side,Depth,Length,Width,Clock,Wall thickness
        km,,,% wt,mm,mm,hh:mm,mm
        0.3048,Pitting,Outer,40,50.8,25.4,03:30,12.7
        """)]
    [InlineData("""
        Distance (m),Feature,Dimensions,,,Position,,Pipe
        ,,Depth (%),Length (mm),Width (mm),Clock,Surface,WT (mm)
        304.8,Corrosion,40,50.8,25.4,3:30,Ext,12.7
        """)]
    [InlineData("""
        Station [ft],Call type,% Depth,Length ("),Width ("),O'Clock,Internal?,W.T. (in.)
        10+00.0,Metal Loss Cluster,40%,2,1,3:30:00 AM,N,0.5
        """)]
    // Follows ROSEN's feature lists, from memory. "log dist." is also in line24-2007.csv of ../shared/data.
    [InlineData("""
        log dist. [m],component / anomaly identification,joint number,joint length [m],wt nom [mm],up weld dist. [m],clock,depth [%],ERF B31G,length [mm],width [mm],surface location
        300,Weld,250,12,12.7,,,,,,,
        304.8,Corrosion,,,,-4.8,3:30,40,0.9,50.8,25.4,NON-INT
        """)]
    [InlineData("""
        Distance in m;Type;Remaining wall in mm;Nominal wall in mm;Length in mm;Width in mm;Clock position in h;Location
        304,8;Wall loss;7,62;12,7;50,8;25,4;3,5;outside
        """)]
    [InlineData("""
        Weld No.,Weld log distance [m],Rel. distance [m],Identification,Depth [mm],L [mm],W [mm],Angle [°],t [mm]
        250,300,4.8,external metal loss,5.08,50.8,25.4,105,12.7
        """)]
    [InlineData("""
        odometer,kind,depth,length,width,clock,wall
        304.8 m,ext. corrosion,40 %,2 in,1 in,3h30,12.7 mm
        """)]
    [InlineData("""
        Anomaly #,Wheel Count (feet),Anomaly Classification,Wall Loss (%),Predicted Depth 2030 (%),Effective Length (in),Total Length (in),Width (in),Clock Pos.,NWT (in),Int / Ext
        4,1000,Corrosion,40,55,1.2,2,1,3:30,.5,E
        """)]
    [InlineData("""
        Start distance [m],End distance [m],Event,Depth [mils],Width [mm],Start clock,End clock,Wall [mm],Side
        304.8,304.8508,Metal-loss,200,25.4,3:15,3:45,12.7,External
        """)]
    // Follows the feature logs of in-line inspection reports on Gazprom's lines, from memory.
    [InlineData("""
        Журнал выявленных особенностей
        Участок: КС-1 — КС-2

        № п/п;Номер трубы;Дистанция, м;Расстояние от поперечного шва, м;Длина трубы, м;Толщина стенки, мм;Характер особенности;Угловое положение, ч:мин;Длина, мм;Ширина, мм;Глубина, %;Расположение;КБД;Примечание
        1;2;3;4;5;6;7;8;9;10;11;12;13;14
        1;250;300,00;0;11,5;12,7;Поперечный сварной шов;;;;;;;
        2;250;304,80;4,8;;;Коррозия;3:30;50,8;25,4;40;Внешний;0,8;
        """)]
    // Follows the defect lists of in-line inspection reports on Transneft's lines, from memory.
    [InlineData("""
        № дефекта	№ секции	Дист. по одометру [м]	Описание особенности	Тип	Толщ. стенки [мм]	Глуб. [% от толщины стенки]	Ср. глубина [%]	Дл. [мм]	Шир. [мм]	Угол [град.]
        7	250	304,8	Потеря металла	Внеш.	12,7	40	20	50,8	25,4	105
        """)]
    [InlineData("""
        Расстояние от камеры запуска (м);Тип дефекта;Ориентация (час);Размеры дефекта, мм;;;Номинальная толщина стенки (мм);Остаточная толщина (мм)
        ;;;длина;ширина;глубина;;
        304,8;Наружная коррозия;3:30;50,8;25,4;5,08;12,7;7,62
        """)]
    [InlineData("""
        Звіт про внутрішньотрубну діагностику
        № з/п;Номер труби;Відстань, м;Відстань до шва, м;Довжина труби, м;Товщина стінки, мм;Тип особливості;Орієнтація, год:хв;Довжина, мм;Ширина, мм;Глибина, %;Поверхня;Примітки
        1;250;300;0;11,5;12,7;Кільцевий зварний шов;;;;;;
        2;;304,8;4,8;;;Втрата металу;3:30;50,8;25,4;40;зовнішня;
        3;;309;9;;;Трійник;;;;;;
        """)]
    [InlineData("""
        Дистанцiя [м],Найменування аномалії,Макс. глибина [мм],Середня глибина [мм],Глибина вм’ятини [мм],Довжина дефекту [мм],Ширина дефекту [мм],Кутове положення [град],Товщ. стiнки [мм],Внутр./зовн.
        304.8,Корозійна виразка,5.08,2,,50.8,25.4,105,12.7,Зовн.
        """)]
    [InlineData("""
        Одометр, км;Вид дефекту;Глибина дефекту, % товщини стінки;Глибина з урахуванням похибки, %;L, мм;W, мм;Годинникова позиція;t, мм;Розташування дефекту
        0,3048;Корозія;40;50;50,8;25,4;03:30;12,7;зовнішній
        """)]
    [InlineData("""
        Upstream Weld,Upstream weld distance [m],Offset [m],Feature Type,Classification,Depth [max] [%],Length [mm],Width [mm],Orientation [o'clock],WT [mm],Surface
        250,300,4.8,Anomaly,Corrosion,40,50.8,25.4,3:30,12.7,EXT
        """)]
    public void The_same_defect_comes_out_of_every_layout(string text)
    {
        var defect = Imports.Only(text);

        Assert.Equal((DefectType.MetalLoss, null, Surface.External), (defect.Type, defect.Problem, defect.Surface));
        double?[] read = [defect.DistanceM, defect.AngleDeg, defect.WallMm, defect.DepthMm, defect.LengthMm, defect.WidthMm];
        Assert.Equal([304.8, 105, 12.7, 5.08, 50.8, 25.4], read.Select(value => Math.Round(value ?? -1, 6)));
    }

    [Theory]
    [InlineData("1-2", 2), InlineData("2 – 4.5", 4.5), InlineData("2-4 mm", 4), InlineData("4e-1", 0.4)]
    public void A_class_of_depth_is_taken_at_its_top(string depth, double used) =>
        Assert.Equal(used, Imports.Only($"Distance [m],Feature,Depth [mm],Length [mm]\n5,Crack-like,{depth},90").DepthMm);

    [Fact]
    public void Degrees_may_stand_beside_the_clock_if_they_agree()
    {
        const string Text = "Distance [ft],Feature,Depth [%],Length [in],Orientation (deg / o'clock)\n5,Metal Loss,40,3,";

        Assert.Equal(165, Imports.Only(Text + "167 / 5:30").AngleDeg);
        Assert.Contains("not a position", Imports.Refusal(Text + "20 / 5:30"));
    }

    [Fact]
    public void A_through_wall_size_is_a_depth_and_not_the_wall() =>
        Assert.Equal(3, Imports.Only("Distance [m],Type,Through-wall size [mm],Length [mm]\n5,Crack,3,40").DepthMm);

    [Fact]
    public void A_capital_D_beside_a_depth_is_the_diameter() =>
        Assert.Equal(3, Imports.Only("Dist_m,Type,d (mm),L (mm),t (mm),D (mm)\n5,ML,3,100,8,500").DepthMm);

    // Follows the pipeline listings of PII (now Baker Hughes), from memory.
    [Fact]
    public void A_comment_may_be_the_type_where_welds_have_none()
    {
        var run = Imports.Read(
            "Upstream Girth Weld,Relative Distance (m),Absolute Distance (m),Comment,Peak Depth (%),Length (mm)\n"
            + "10,0,0,,,\n10,5,5,EXT ML,34,60\n10,8,8,DENT,3,200\n20,0,12,,,");

        Assert.Equal(["MetalLoss", "Dent"], run.Defects.Select(defect => $"{defect.Type}"));
        Assert.Equal(2, run.Welds.Count);
    }
}
