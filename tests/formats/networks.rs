//! GraphML, GEXF, GML and Pajek, in the forms that their own documentation describes.

use homtrim::format::Place::{Column, Line};

use super::errors::is_refused_with;
use super::*;

fn graphml(keys: &str, body: &str) -> String {
    format!(
        "<graphml>{keys}<graph edgedefault='directed'>\n<node id='a'/><node id='b'/><node id='c'/>\n{body}</graph></graphml>"
    )
}

#[test]
fn every_form_gives_the_same_path() {
    let cases = [
        // Edges before their nodes, a nested graph, labels as data, a namespace prefix, CDATA and a character reference.
        "<!-- by hand --><!DOCTYPE graphml SYSTEM 'graphml.dtd'><g:graphml xmlns:g='x'><g:key id='n' for='node' attr.name='name'/>\
         <g:key id='k' for='edge' attr.name='km'><g:default>1</g:default></g:key><g:graph><g:edge source='0' target='1'/>\
         <g:node id='0'><g:graph><g:node id='1'><g:data key='n'>&#98;</g:data></g:node></g:graph><g:data key='n'>a</g:data></g:node>\
         <g:node id='c'/><g:edge source='c' target='1'><g:data key='k'><![CDATA[ 2 ]]></g:data></g:edge></g:graph></g:graphml>",
        // Gephi leaves out a weight of 1.
        "<gexf><graph><nodes><node id='a'/><node id='b'/><node id='c'/></nodes>\
         <edges><edge source='a' target='b'/><edge source='b' target='c' weight='2.0'/><edge source='c' target='c' weight='9'/></edges></graph></gexf>",
        "<gexf><graph><attributes class='edge'><attribute id='0' title='km' type='float'><default>1</default></attribute></attributes>\
         <nodes><node id='a'/><node id='b'/><node id='c'/></nodes><edges><edge source='a' target='b'/>\
         <edge source='b' target='c'><attvalues><attvalue for='0' value='2'/></attvalues></edge></edges></graph></gexf>",
        "# a comment\nVersion 1 graph[directed 1 node[id 5 label \"a\" graphics[x 1 fill \"#ff]\"]] node[id 6 name \"b\"] node[id 7 label \"c\"]\n\
         edge[target 5 source 6 weight 1.0 label \"two\nlines\"] edge[source 6 target 7 weight +2E0]]",
        "% a comment\n*Network path\n*vertices 3\n1 a 0.1 0.2 0.5 box ic Red\n3 \"c\"\n2 \"b\"\n*Arcs :1 \"likes\"\n1 2 c Blue\n*EDGES\n2 3 2 [1-5]\n",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Edgeslist\n1 2\n*Arcs\n3 2 2\n*Partition kinds\n*Vertices 3\n1\n1\n2\n",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n",
        "*Vertices 3 2\n1 a\n2 b\n3 c\n*Matrix\n0\n2\n*Edges\n1 2\n",
    ];
    check_all(&cases, |text| {
        let filtration = read_with(text, |_| {}).map_err(|error| error.to_string())?.filtration;
        expect_equal(
            (labels(&filtration).concat(), triplets(&filtration)),
            ("abc".into(), vec![(0, 1, 1.0), (1, 2, 2.0)]),
        )
    });
}

#[test]
fn of_several_attributes_the_user_chooses_one() {
    let keys = "<key id='0' for='edge' attr.name='km'/><key id='1' for='edge' attr.name='hours'/>";
    let text = graphml(keys, "<edge source='a' target='b'><data key='0'>70</data><data key='1'>2</data></edge>");
    let [km, hours] = ["km", "hours"].map(|name| Setting::Columns(columns(name)));
    assert_eq!(remedies(&refused(&text)), [[km], [hours], [Setting::NoValues(true)]]);
    assert_eq!(
        triplets(&read_with(&text, |it| it.columns = columns("source,target,hours")).unwrap().filtration),
        [(0, 1, 2.0)]
    );
}

#[test]
fn a_declared_weight_of_gexf_can_be_chosen_by_its_title() {
    let text = "<gexf><graph><attributes class='edge'><attribute id='0' title='Weight' type='float'/></attributes>\
        <nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' target='b'>\
        <attvalues><attvalue for='0' value='2'/></attvalues></edge></edges></graph></gexf>";
    assert_eq!(triplets(&read_with(text, |it| it.columns = columns("Weight")).unwrap().filtration), [(0, 1, 2.0)]);
}

#[test]
fn the_default_of_a_declared_weight_of_gexf_holds_in_any_case() {
    let text = "<gexf><graph><attributes class='edge'><attribute id='0' title='Weight' type='float'>\
        <default>9</default></attribute></attributes><nodes><node id='a'/><node id='b'/><node id='c'/></nodes><edges>\
        <edge source='a' target='b'><attvalues><attvalue for='0' value='2'/></attvalues></edge>\
        <edge source='b' target='c'/></edges></graph></gexf>";
    assert_eq!(triplets(&detected(text).filtration), [(0, 1, 2.0), (1, 2, 9.0)]);
    // Saved work of version 2 keeps the value that its edge had.
    let stored = read_with(text, |it| it.rules = homtrim::format::Rules::V2).unwrap();
    assert_eq!(triplets(&stored.filtration), [(0, 1, 2.0), (1, 2, 1.0)]);
}

#[test]
fn latin_1_and_given_positions_are_used() {
    let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?><gexf><graph><nodes><node id='\xe1'><viz:position x='1' y='2'/></node>\
        <node id='b'><viz:position x='3' y='4'/></node></nodes></graph></gexf>";
    let filtration = detected(latin).filtration;
    assert_eq!((filtration.label(0), filtration.position(1)), ("á".into(), Some(&[3.0, 4.0][..])));
}

#[test]
fn faults_are_placed_and_entities_are_not_expanded() {
    let declared =
        |body| format!("<!DOCTYPE graphml [<!ENTITY e 'b'><!ENTITY f SYSTEM 'other.xml'>]>{}", graphml("", body));
    let cases = [
        (declared("<edge source='a' target='&e;'/>"), Line(3), "not expanded"),
        (declared("<node id='d'><data key='label'>&f;</data></node>"), Line(3), "not expanded"),
        (graphml("", "<edge source='a' target='d'/>"), Line(3), "no node has the id \"d\""),
        (graphml("", "<node id='a'/>"), Line(3), "two nodes"),
        (graphml("", "<edge source='a'/>"), Line(3), "no target"),
        (graphml("", "<hyperedge/>"), Line(3), "hyperedge"),
        (graphml("", "</graph><graph>"), Line(3), "second graph"),
        (graphml("", "<edge source='a' target='b'><data key='weight'>x</data></edge>"), Line(3), "\"x\" is not a number"),
        (graphml("", "</node>"), Line(3), "damaged"),
        ("<?xml version=\"1.0\"?>\n<graphml>".into(), Line(2), "truncated"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1".into(), Line(3), "truncated"),
        ("graph [\nnode [ label \"a\" ] ]".into(), Line(2), "no id"),
        ("graph [ node [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 value 1 ]\nedge [ source 2 target 1 value 3 ] ]".into(), Line(3), "two values"),
        ("*Vertices 2\n*Edges\n1 3\n".into(), Column(3, 2), "not in 1 to 2"),
        ("*Vertices 2\n*Edges\n1 2 oops\n".into(), Column(3, 3), "not a number"),
        ("*Vertices 2\n*Matrix\n0 1\n".into(), Line(3), "truncated"),
    ];
    check_all(&cases, |(text, place, cause)| is_refused_with(text.as_bytes(), Some(*place), cause));
}
